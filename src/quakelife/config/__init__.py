"""A study's settings: one module per section, ``schema`` for the whole, ``load`` to read it.

This file stays empty of imports, so that a step depends only on the sections it uses.
"""
