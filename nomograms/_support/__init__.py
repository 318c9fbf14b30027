"""What every layer needs: errors, files and processes."""
