package muffin.example.glib;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import muffin.api.annotation.FunctionQualifier;

/** C's last parameter is a {@code GError **}, and what it receives is thrown. */
@FunctionQualifier
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ThrowsGError {}
