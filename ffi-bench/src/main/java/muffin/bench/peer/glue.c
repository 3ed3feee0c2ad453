// The native half of Jni.java. Classes, methods and fields are looked up once.
#include <errno.h>
#include <jni.h>

#include "calls.h"

#define NATIVE(result, name, ...) \
  JNIEXPORT result JNICALL Java_muffin_bench_peer_Jni_##name(JNIEnv *env, jclass jni, ##__VA_ARGS__)

static jclass point_class;
static jmethodID point_new, apply_as_int;
static jfieldID point_x, point_y;

NATIVE(void, lookUp, jclass points, jclass operators) {
  point_class = (*env)->NewGlobalRef(env, points);
  point_new = (*env)->GetMethodID(env, points, "<init>", "(DD)V");
  point_x = (*env)->GetFieldID(env, points, "x", "D");
  point_y = (*env)->GetFieldID(env, points, "y", "D");
  apply_as_int = (*env)->GetMethodID(env, operators, "applyAsInt", "(I)I");
}

NATIVE(jint, add, jint a, jint b) { return add(a, b); }

NATIVE(jlong, textLength, jstring text) {
  const char *bytes = (*env)->GetStringUTFChars(env, text, NULL);
  if (bytes == NULL) return 0;
  long length = text_length(bytes);
  (*env)->ReleaseStringUTFChars(env, text, bytes);
  return length;
}

NATIVE(jstring, versionText) { return (*env)->NewStringUTF(env, version_text()); }

static point to_point(JNIEnv *env, jobject record) {
  return (point){(*env)->GetDoubleField(env, record, point_x),
                 (*env)->GetDoubleField(env, record, point_y)};
}

NATIVE(jobject, pointAdd, jobject a, jobject b) {
  point sum = point_add(to_point(env, a), to_point(env, b));
  return (*env)->NewObject(env, point_class, point_new, sum.x, sum.y);
}

NATIVE(jint, split, jint number, jintArray cell) {
  int high;
  int low = split(number, &high);
  (*env)->SetIntArrayRegion(env, cell, 0, 1, &high);
  return low;
}

NATIVE(jlong, sumEnds, jintArray values, jint count) {
  jint *copy = (*env)->GetIntArrayElements(env, values, NULL);
  if (copy == NULL) return 0;
  long sum = sum_ends(copy, count);
  (*env)->ReleaseIntArrayElements(env, values, copy, JNI_ABORT);
  return sum;
}

NATIVE(jlong, sumEndsInPlace, jintArray values, jint count) {
  jint *pinned = (*env)->GetPrimitiveArrayCritical(env, values, NULL);
  if (pinned == NULL) return 0;
  long sum = sum_ends(pinned, count);
  (*env)->ReleasePrimitiveArrayCritical(env, values, pinned, JNI_ABORT);
  return sum;
}

NATIVE(jint, errnoOf, jint code) { return fail_with(code) == -1 ? errno : 0; }

static _Thread_local struct { JNIEnv *env; jobject term; } caller;

static int call_term(int i) {
  JNIEnv *env = caller.env;
  return (*env)->CallIntMethod(env, caller.term, apply_as_int, i);
}

NATIVE(jint, sumOf, jobject term, jint count) {
  caller.env = env;
  caller.term = term;
  return sum_of(call_term, count);
}
