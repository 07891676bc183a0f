; An hour between 22 and 39 at which a clock shows five
(declare-const hour Int)
(assert (not (< (* 2 hour) 43)))
(assert (exists ((days Int)) (= hour (+ (* 12 days) 5))))
(assert (exists ((next Int)) (and (= next (+ hour 1)) (<= next 40))))
(check-sat)
