package org.numaspec.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.regex.Pattern;
import org.numaspec.value.BadInput;

/** The one place that decodes users' files. Line numbers stay what an editor shows. */
public final class Text {
  /** Above hwloc's XML for a machine at the limits, and small enough for a heap of 256 MB. */
  public static final int MAX_BYTES = 32 << 20;

  private static final Pattern TERMINAL_ESCAPE = Pattern.compile("\u001b\\[[0-9;?]{0,40}[A-Za-z]");

  private Text() {}

  /** Reads, decodes and tidies a file, which messages call {@code name}. */
  public static String read(Path file, String name) {
    if (Files.isDirectory(file)) {
      throw new BadInput(name, 0, "this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, name);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** The same for a stream, which stays open. */
  public static String read(InputStream in, String name) {
    try {
      return tidy(Encodings.decode(bytes(in, name), name));
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  private static byte[] bytes(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new BadInput(name, 0, "the file is past the limit of " + (MAX_BYTES >> 20) + " MiB");
    }
    return bytes;
  }

  public static BadInput unreadable(String name, IOException cause) {
    String reason = "it cannot be read: " + cause.getMessage();
    if (cause instanceof NoSuchFileException) {
      reason = "there is no such file";
    } else if (cause instanceof AccessDeniedException) {
      reason = "permission to read it is denied";
    }
    return new BadInput(name, 0, reason);
  }

  /**
   * Undoes what editors, terminals and mail do to text: line ends become LF, curly quotes straight
   * and odd spaces plain, and invisible marks go. A tab that indents stays; any other is a space.
   */
  public static String tidy(String text) {
    if (isTidy(text)) {
      return text;
    }
    String plain = TERMINAL_ESCAPE.matcher(text).replaceAll("");
    StringBuilder tidied = new StringBuilder(plain.length());
    boolean indenting = true;
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (isInvisible(c) || (c == '\r' && endsInLineFeed(plain, i))) {
        continue;
      }
      c = c == '\t' && indenting ? c : plainForm(c);
      indenting = c == '\n' || (indenting && (c == ' ' || c == '\t'));
      tidied.append(c);
    }
    return Normalizer.normalize(tidied.toString(), Normalizer.Form.NFC);
  }

  private static boolean isTidy(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < ' ' && c != '\n') || c > '~') {
        return false;
      }
    }
    return true;
  }

  /** A file converted twice ends its lines in CR CR LF. */
  private static boolean endsInLineFeed(String text, int at) {
    return text.startsWith("\r\n", at) || text.startsWith("\r\r\n", at);
  }

  /** Byte-order marks, zero-width and direction marks, soft hyphens, and DOS's end of file. */
  private static boolean isInvisible(char c) {
    return c == 0x1a || (c > 0x7f && c != 0x200d && Character.getType(c) == Character.FORMAT);
  }

  private static char plainForm(char c) {
    return switch (c) {
      case '\r', 0x85, 0x2028, 0x2029 -> '\n';
      case '\t', '\f' -> ' ';
      case '‘', '’', '‚', '‛' -> '\'';
      case '“', '”', '„', '‟' -> '"';
      case 0x2010, 0x2011, 0x2212 -> '-';
      default -> Character.isSpaceChar(c) ? ' ' : c;
    };
  }

  /** A user's words in quotes, cut short so that a message stays one readable line. */
  public static String quote(String words) {
    String cut = words.length() > 60 ? words.substring(0, 57) + "..." : words;
    return '"' + cut.replaceAll("\\p{Cntrl}", " ") + '"';
  }
}
