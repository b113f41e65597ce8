"""Private. The file formats of other programs, a reader and a writer for each."""
