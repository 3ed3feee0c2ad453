(ns muffin.ffi
  "Declares C functions, with their types as data."
  (:require [clojure.string :as string])
  (:import (java.util List Map)
           (muffin.api CFunction CFunction$Trait CType CTypes Handle Serde$Direction StructBuilder)
           (muffin.api.shape LayoutRules Platform)
           (muffin.core DynamicValues Library Session TypeRegistry)
           (muffin.core.spec LibrarySpec SymbolSpec)
           (muffin.types.std StandardTypes)))

(declare ^CType c-type)

(defn- registered ^CType [^Class class]
  (.of (TypeRegistry/standard) class))

(defn- named-type [k]
  (case k
    :void CTypes/VOID
    :bool CTypes/BOOLEAN
    :float CTypes/FLOAT
    :double CTypes/DOUBLE
    :pointer CTypes/SEGMENT
    :string (registered String)
    :handle (registered Handle)
    (let [wide (StandardTypes/scalar BigInteger (string/replace (name k) "-" " ") (Platform/current))]
      (if (> (.size wide) 8) wide (CTypes/scalar (.shape wide))))))

(defn- struct-type [members]
  (.buildMap ^StructBuilder
             (reduce (fn [^StructBuilder struct [member type]] (.member struct (name member) (c-type type)))
                     (CTypes/struct (str "struct " (string/join "_" (map (comp munge name first) members)))
                                    (LayoutRules/of (Platform/current)))
                     members)))

(defn- function-type ^CFunction [parameters result]
  (let [open? (= :... (last parameters))
        named (map c-type (cond-> parameters open? butlast))]
    (cond-> (CFunction/of (c-type result) (into-array CType named))
      open? (.with CFunction$Trait/OPEN_ENDED))))

(defn- compound-type [[kind a b :as type]]
  (let [array-class #(.arrayType (.javaType (c-type a)))
        with-usage (fn [^CType t change] (.withUsage t (change (.usage t))))]
    (case kind
      :struct (struct-type a)
      :array (CTypes/array (array-class) (c-type a) b)
      :pointer (CTypes/byRef (.javaType (c-type a)) (c-type a))
      :ptr (CTypes/ptr (c-type a))
      :ref (CTypes/ref (c-type a))
      :in (CTypes/buffer (array-class) (c-type a) Serde$Direction/IN)
      :in-out (CTypes/buffer (array-class) (c-type a) Serde$Direction/IN_OUT)
      :fn (CTypes/function (function-type a b))
      :kept (with-usage (c-type a) #(.kept ^muffin.api.Usage %))
      :owned (with-usage (c-type a) #(.freedWith ^muffin.api.Usage % b))
      (throw (IllegalArgumentException. (str (pr-str type) " is not a C type"))))))

(def ^:private resolve-type
  (memoize #(if (keyword? %) (named-type %) (compound-type %))))

(defn c-type
  "The CType that a keyword or a vector describes. A CType stands for itself."
  ^CType [type]
  (cond (instance? CType type) type
        (or (keyword? type) (vector? type)) (resolve-type type)
        :else (throw (IllegalArgumentException. (str (pr-str type) " is not a C type")))))

(defn- from-c [value]
  (condp instance? value
    Map (into {} (map (fn [[k v]] [(keyword k) (from-c v)])) value)
    List (mapv from-c value)
    value))

(defn- to-c [value]
  (if (fn? value)
    (fn [& arguments] (apply value (map from-c arguments)))
    value))

(defn library
  "Loads a library by its short name, as \"z\", or by its path."
  ^Library [^String name]
  (Library/load name))

(defn cfn
  "A function that calls a C function. With no library, it is the C runtime's."
  ([symbol parameters result]
   (cfn (Library/system) symbol parameters result))
  ([^Library library symbol parameters result]
   (let [symbol (name symbol)
         spec (LibrarySpec. "C" [(SymbolSpec/function symbol (function-type parameters result))])
         bound (.bind library spec)]
     (fn [& arguments]
       (from-c (.call bound symbol (object-array (map to-c arguments))))))))

(defmacro defcfn
  "Defines a var that holds a cfn."
  {:arglists '([name doc? library? symbol parameters result])}
  [var-name & more]
  (let [documented? (and (string? (first more)) (> (count more) 3))
        [doc declaration] (if documented? [[(first more)] (rest more)] [[] more])
        [library [symbol parameters result]] (split-at (- (count declaration) 3) declaration)]
    `(def ~var-name ~@doc (cfn ~@library ~(name symbol) ~parameters ~result))))

(defn retain
  "A function of a [:fn ...] type that C may keep until the session closes."
  [^Session session type f]
  (let [type (c-type type)]
    (.retain session type (DynamicValues/toC type (to-c f)))))

(defn copy-of
  "A Ptr to a copy of a value, in a session's memory."
  [^Session session type value]
  (let [type (c-type type)]
    (.copyOf session type (DynamicValues/toC type value))))

(defn value-at
  "The value of a type that a Ptr points to."
  [type ^muffin.api.Ptr pointer]
  (let [type (c-type type)]
    (from-c (DynamicValues/fromC type (.get (.cast pointer type))))))
