a(b|c)*
