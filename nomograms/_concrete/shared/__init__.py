"""What several members use."""
