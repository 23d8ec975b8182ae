"""Each step's one declaration: its door, what it reads, its settings, its checks and its resources.

The rules in ``workflow/rules`` and the Python API both take them from here.
"""
