"""Controls and remarks that several pages show."""
