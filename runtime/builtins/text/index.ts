// Strings, numbers, regular expressions, JSON, dates and encodings.
import "./string/string";
import "./number/number";
import "./regexp/regexp";
import "./regexp/protocol";
import "./regexp/legacy";
import "./json";
import "./date/date";
import "./encoding";
import "./uri";
import "./base64";
