(ns muffin.ffi-test
  (:require [clojure.test :refer [deftest is]]
            [muffin.ffi :as ffi :refer [defcfn]])
  (:import (muffin.api Ref)
           (muffin.core Session)))

(def address [:struct [[:s-addr :uint32_t]]])

(defcfn strlen "The length of a string, in bytes." strlen [:string] :size_t)
(defcfn div "div" [:int :int] [:struct [[:quot :int] [:rem :int]]])
(defcfn ntoa inet_ntoa [address] :string)
(defcfn htonl htonl [:uint32_t] :uint32_t)
(defcfn sqrt "A root." (ffi/library "m") sqrt [:double] :double)
(defcfn frexp (ffi/library "m") frexp [:double [:ref :int]] :double)
(defcfn qsort qsort [[:in-out :int] :size_t :size_t [:fn [[:pointer :int] [:pointer :int]] :int]] :void)
(defcfn memcmp memcmp [[:in :unsigned-char] [:pointer [:array :char 2]] :size_t] :int)
(defcfn snprintf snprintf [:pointer :size_t :string :...] :int)

(deftest a-declaration-is-one-line
  (is (= 5 (strlen "hello")))
  (is (= "The length of a string, in bytes." (:doc (meta #'strlen)))))

(deftest a-struct-is-a-map-of-keywords
  (is (= {:quot 3 :rem 1} (div 7 2)))
  (is (= "255.255.255.255" (ntoa {:s-addr 0xFFFFFFFF}))))

(deftest any-number-that-fits-will-do
  (is (= {:quot 3 :rem 1} (div 7N 2.0)))
  (is (= 0.5 (sqrt 1/4)))
  (is (= 0xFFFFFFFF (htonl 0xFFFFFFFF)))
  (is (thrown-with-msg? IllegalArgumentException #"div, parameter 1: 4294967296 is out of range" (div 0x100000000 2)))
  (is (thrown-with-msg? IllegalArgumentException #"cannot hold 7/2 exactly" (div 7/2 2))))

(deftest a-function-is-a-callback
  (let [numbers (int-array [3 1 2])]
    (qsort numbers 3 4 -)
    (is (= [1 2 3] (vec numbers)))
    (is (thrown? ArithmeticException (qsort numbers 3 4 (fn [a _] (/ a 0)))))))

(deftest a-vector-is-an-array-that-c-only-reads
  (is (zero? (memcmp [255 97] [-1 \a] 2)))
  (is (thrown-with-msg? IllegalArgumentException #"the list cannot be changed" (qsort [3 1 2] 3 4 -))))

(deftest cells-and-variadic-calls
  (let [exponent (Ref/of 0)]
    (is (= 0.5 (frexp 8 exponent)))
    (is (= 4 (.get exponent))))
  (is (= 7 (snprintf nil 0 "%s %ld" "bun" 123))))

(deftest values-go-into-memory
  (with-open [session (Session/confined)]
    (let [row [:struct [[:id :uint8_t] [:cells [:array :short 2]]]]
          value {:id 200 :cells [1 -2]}]
      (is (= value (ffi/value-at row (ffi/copy-of session row value)))))))

(deftest a-wrong-type-is-named
  (is (thrown-with-msg? IllegalArgumentException #"itn" (ffi/c-type :itn)))
  (is (thrown-with-msg? IllegalArgumentException #"is not a C type" (ffi/c-type [:list :int]))))
