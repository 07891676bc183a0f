; A guard is on duty every third day from day 1. Which of the days 2 to 4 is one of them?
(declare-const day Int)
(assert (not (< (* 2 day) 3)))
(assert (exists ((turns Int)) (= day (+ (* 3 turns) 1))))
(assert (exists ((next Int)) (and (= next (+ day 1)) (<= next 5))))
(check-sat)
