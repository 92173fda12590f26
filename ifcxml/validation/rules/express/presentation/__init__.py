"""The rules of styles, textures and annotation."""
