"""Reading boreholes and piles from AGS files and from tables."""
