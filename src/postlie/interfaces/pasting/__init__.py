"""Relations as papers print them: `latex` and `tokens` read the text, `statements` finds what it
says, and `tables` builds the algebra."""
