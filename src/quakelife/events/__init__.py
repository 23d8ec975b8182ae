"""Single earthquakes. Each gives every site a distribution over the classes of shock."""
