; The largest amount that coins of 6, 9 and 20 cannot pay
(define-fun payable ((sum Int)) Bool
  (exists ((a Int) (b Int) (c Int))
    (and (>= a 0) (>= b 0) (>= c 0)
         (= sum (+ (* 6 a) (* 9 b) (* 20 c))))))
(declare-const amount Int)
(assert (not (payable amount)))
(assert (forall ((more Int))
  (=> (> more amount) (payable more))))
(check-sat)
