"""The Python API: the front doors, with the settings and the tables kept in memory."""
