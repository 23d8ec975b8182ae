"""Recorded ground motions, in the formats that networks publish."""
