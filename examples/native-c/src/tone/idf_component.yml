# Optional. The libraries that the C needs from Espressif's component registry go here too.
dependencies:
  idf: ">=5.5"
