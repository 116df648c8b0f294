"""How a table that Python makes is declared, computed and cached. The declarations are in flows/tables/."""
