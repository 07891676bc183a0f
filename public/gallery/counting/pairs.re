(ba){8}ba
