"""The rules of the kernel and its extensions: objects, relationships, processes and spaces."""
