// Output checker for Storm: compares two sequences of 64-bit integers, with the rules, exit codes and
// message prefixes of testlib's ncmp. Needs no other file, and builds as C++03 or later.
//
//   checker input output answer
#include <cstdio>
#include <cstdlib>
#include <string>

namespace {

enum Verdict { ACCEPTED = 0, WRONG_ANSWER = 1, WRONG_FORMAT = 2, FAILURE = 3 };

void finish(Verdict verdict, const std::string& message) {
    const char* const prefixes[] = {"ok", "wrong answer", "wrong output format", "FAIL"};
    std::fprintf(stderr, "%s %s\n", prefixes[verdict], message.c_str());
    std::exit(verdict);
}

bool isBlank(int byte) { return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n'; }

// True for the one way to write each 64-bit integer, so that equal numbers are equal words.
bool isInteger(const std::string& word) {
    const bool negative = word[0] == '-';
    const std::string digits = word.substr(negative ? 1 : 0);
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) return false;
    if (digits[0] == '0') return word == "0";
    const std::string largest = negative ? "9223372036854775808" : "9223372036854775807";
    return digits.size() < largest.size() || (digits.size() == largest.size() && digits <= largest);
}

// The next integer, or "" at the end of the file. Anything else ends the check with `onFault`.
std::string readInteger(std::FILE* file, Verdict onFault) {
    const std::size_t longestKept = 24;
    int byte = std::getc(file);
    while (isBlank(byte)) byte = std::getc(file);
    std::string word;
    for (; byte != EOF && !isBlank(byte) && word.size() < longestKept; byte = std::getc(file)) {
        word += byte > ' ' && byte <= '~' ? static_cast<char>(byte) : '?';
    }
    if (!word.empty() && !isInteger(word)) finish(onFault, "expected an integer, found \"" + word + "\"");
    return word;
}

void skipByteOrderMark(std::FILE* file) {
    if (std::getc(file) != 0xEF || std::getc(file) != 0xBB || std::getc(file) != 0xBF) std::rewind(file);
}

}  // namespace

int main(int argc, char** argv) {
    if (argc < 4) finish(FAILURE, "usage: checker input output answer");
    std::FILE* output = std::fopen(argv[2], "rb");
    std::FILE* answer = std::fopen(argv[3], "rb");
    if (!answer) finish(FAILURE, "cannot open the answer");
    if (!output) finish(WRONG_FORMAT, "cannot open the output");
    skipByteOrderMark(output);

    // The longer file is read to its end, because a malformed word outranks a wrong count.
    const char* wrongCount = 0;
    for (;;) {
        const std::string expected = readInteger(answer, FAILURE);
        const std::string found = readInteger(output, WRONG_FORMAT);
        if (expected.empty() && found.empty()) break;
        if (found.empty()) wrongCount = "the output has too few numbers";
        else if (expected.empty()) wrongCount = "the output has too many numbers";
        else if (expected != found) finish(WRONG_ANSWER, "expected " + expected + ", found " + found);
    }
    if (wrongCount) finish(WRONG_ANSWER, wrongCount);
    finish(ACCEPTED, "all numbers match");
}
