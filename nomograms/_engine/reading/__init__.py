"""The readers, which see only what is drawn, and their accuracy."""
