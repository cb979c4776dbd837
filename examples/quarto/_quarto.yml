project:
  type: website
  resources: optiscope/**

format:
  html:
    include-in-header:
      text: <script type="module" src="/optiscope/embed.js"></script>
