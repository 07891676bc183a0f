[ab]*a[ab]{4}
