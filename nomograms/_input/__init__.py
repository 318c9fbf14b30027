"""What users type: units, values and encodings."""
