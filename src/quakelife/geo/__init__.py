"""Places, meshes, coastlines, planes and plates on a spherical Earth."""
