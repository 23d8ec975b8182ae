"""The process behind every rule, and the few steps that join a front door to the reports.

It reads the folders that the rule lists, calls the door and writes what that returns.
"""
