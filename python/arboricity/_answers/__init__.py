"""Results, and what is done with them: files, pictures, annotation and checks."""
