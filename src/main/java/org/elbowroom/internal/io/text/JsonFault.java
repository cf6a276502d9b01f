package org.elbowroom.internal.io.text;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;

/** Puts a syntax error in words for someone who types JSON and does not program. */
final class JsonFault {
    private static final int SHOWN_BEFORE = 40;

    private JsonFault() {}

    /** What follows the file's name in the message. */
    static String describe(JsonProcessingException fault, String text) {
        JsonLocation at = fault.getLocation();
        if (at == null || fault instanceof StreamConstraintsException) {
            return ": holds a number or a text that is far too long. Check that it is the right file.";
        }
        int offset = (int) Math.max(0, Math.min(at.getCharOffset(), text.length()));
        int lineStart = Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1;
        int from = Math.max(lineStart, offset - SHOWN_BEFORE);
        String shown = text.substring(from, Math.min(text.length(), offset + SHOWN_BEFORE))
                .lines()
                .findFirst()
                .orElse("");
        return ", line " + at.getLineNr() + ", column " + at.getColumnNr() + ": "
                + cause(fault.getOriginalMessage(), text.substring(from, offset), shown)
                + (shown.isBlank() ? "" : " Near: " + InputFile.excerpt(shown.strip()));
    }

    private static String cause(String message, String before, String shown) {
        if (message.startsWith(Json.OWN)) {
            return message.substring(Json.OWN.length());
        }
        if (message.contains("end-of-input")) {
            return "the file ends too soon. It is cut off, or a closing bracket or quote is missing.";
        }
        if (shown.matches("(?s).*:\\s*-?\\d+,\\d.*")) {
            return "a number has a comma in it. Write decimals with a point, and no thousands separator.";
        }
        if (message.contains("Leading zeroes")) {
            return "a number begins with 0. Remove the zero, or any thousands separator before it.";
        }
        if (message.contains("expecting comma")) {
            return before.matches("(?s).*\\d ?") && !message.contains("code 34")
                    ? "a comma is missing after a number, or a figure with a unit lacks its quotes, as in \"0.5 in\"."
                    : "a comma is missing before this place.";
        }
        if (message.contains("close marker")) {
            return "this bracket does not match the one that is open.";
        }
        if (message.contains("escape")) {
            return "a backslash in a text must be doubled.";
        }
        if (message.contains("Illegal unquoted character")) {
            return "a text lacks its closing quote, or holds a tab.";
        }
        if (message.contains("colon")) {
            return "a colon is missing after a key.";
        }
        return message.contains("Unrecognized token")
                ? "this is not JSON. Put text in double quotes, and write true and false in lower case."
                : "this is not JSON. Check the commas, quotes and brackets.";
    }
}
