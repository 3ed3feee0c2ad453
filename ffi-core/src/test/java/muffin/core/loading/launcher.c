/* Runs a Java class from a program that has its own copies of libc's variables. */
#include <jni.h>
#include <stdio.h>

extern char **environ;

int main(int count, char **arguments) {
  JavaVMOption options[] = {{arguments[1]}, {"--enable-native-access=ALL-UNNAMED"}};
  JavaVMInitArgs init = {JNI_VERSION_21, 2, options};
  JavaVM *vm;
  JNIEnv *env;
  printf("%ld %ld\n", (long) &environ, (long) &stdout);
  fflush(stdout);
  if (JNI_CreateJavaVM(&vm, (void **) &env, &init) != JNI_OK) return 1;
  jclass class = (*env)->FindClass(env, arguments[2]);
  (*env)->CallStaticVoidMethod(env, class, (*env)->GetStaticMethodID(env, class, "main", "()V"));
  (*env)->ExceptionDescribe(env);
  return 0;
}
