"""Which works to buy, and in which year. A plan for one budget is a programme of one year."""
