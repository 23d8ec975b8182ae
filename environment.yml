# For conda users:  conda env create --file environment.yml && conda activate quakelife
# A test keeps this list in step with pyproject.toml.
name: quakelife
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - geopandas>=1.0
  - jinja2>=3.1
  - matplotlib-base>=3.10
  - numba>=0.61
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=3.0
  - pyarrow>=18
  - pydantic>=2.12
  - pyogrio>=0.10
  - pyproj>=3.7
  - pyyaml>=6.0
  - rasterio>=1.4
  - scipy>=1.15
  - shapely>=2.1
  - threadpoolctl>=3.5
  - typer>=0.17.5
  - xlrd>=2.0.1
  - immutables  # for Snakemake: pip would have to compile it on Python 3.14
  - pip
  - pip:
      # conda-forge does not have these, or not so new.
      - chardet>=7.8
      - odfdo>=3.27
      - snakemake>=9.20,<10
      - xstatic-leaflet>=1.9.3
      - --editable .
