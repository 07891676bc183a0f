[ab]*a[ab]{100}
