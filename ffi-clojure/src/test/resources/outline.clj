(ns outline
  (:require [muffin.ffi :as ffi :refer [defcfn]])
  (:import (muffin.core Session)))

(def expat (ffi/library "expat"))
(def on-element [:fn [:pointer :string] :void])

(defcfn version expat XML_ExpatVersionInfo [] [:struct [[:major :int] [:minor :int] [:micro :int]]])
(defcfn create expat XML_ParserCreate [:string] [:owned :handle "XML_ParserFree"])
(defcfn set-handler expat XML_SetStartElementHandler [:handle [:kept on-element]] :void)
(defcfn parse expat XML_Parse [:handle :string :int :int] :int)
(defcfn line expat XML_GetCurrentLineNumber [:handle] :unsigned-long)

(println "Expat" (:major (version)))
(with-open [session (Session/confined)
            parser (create nil)]
  (set-handler parser (ffi/retain session on-element (fn [_ name] (println (str (line parser) ":") name))))
  (let [text "<tray>\n<muffin/>\n</tray>"]
    (assert (= 1 (parse parser text (count (.getBytes text "UTF-8")) 1)))))
