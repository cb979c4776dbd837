site_name: Lecture notes
theme:
  name: mkdocs
  highlightjs: false
extra_javascript:
  - path: optiscope/embed.js
    type: module
