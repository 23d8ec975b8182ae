"""An owner's assets: from the rows of a sheet to the structures and sites that they stand for."""
