; The largest amount that coins of 3 and 5 cannot pay
(define-fun payable ((sum Int)) Bool
  (exists ((a Int) (b Int))
    (and (>= a 0) (>= b 0)
         (= sum (+ (* 3 a) (* 5 b))))))
(declare-const amount Int)
(assert (not (payable amount)))
(assert (forall ((more Int))
  (=> (> more amount) (payable more))))
(check-sat)
