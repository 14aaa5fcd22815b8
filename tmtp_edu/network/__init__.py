"""Maximum flows: the threshold search and its certificates, for problems of any size."""
