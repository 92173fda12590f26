"""The file formats: ifcXML, STEP and ifcZIP. Each is imported when a file needs it."""
