project = "Lecture notes"
html_static_path = ["_static"]
html_js_files = [("optiscope/embed.js", {"type": "module"})]
