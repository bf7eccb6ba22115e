using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Trove.Core.Transfer.Exporting;

/// <summary>Makes names for files and sheets out of names that people gave.</summary>
internal static partial class ExportNames
{
    // At three bytes a character, this stays within a file system's 255.
    private const int LongestFileName = 80;
    private const int LongestSheetName = 31;
    private const int RoomForANumber = 4;

    public static string Safe(string name) => Plain(name, "/\\:*?\"<>|", LongestFileName).Trim('.', '-', ' ') switch
    {
        "" => "Trove",
        var plain when WindowsDevice().IsMatch(plain) => $"Trove {plain}",
        var plain => plain,
    };

    /// <summary>A name that Excel takes for a sheet and that is not yet taken.</summary>
    public static string ForSheet(string name, HashSet<string> taken)
    {
        string Within(int length) => Plain(name, "/\\:*?[]", length).Trim('\'', ' ') is [_, ..] plain ? plain : "Items";

        return taken.Add(Within(LongestSheetName))
            ? Within(LongestSheetName)
            : Importing.Naming.Claim(Within(LongestSheetName - RoomForANumber), taken);
    }

    private static string Plain(string name, string forbidden, int length)
    {
        var plain = new StringBuilder();
        foreach (var letter in name.EnumerateRunes())
        {
            var isKept = !Rune.IsWhiteSpace(letter) && !(letter.IsAscii && forbidden.Contains((char)letter.Value))
                && Rune.GetUnicodeCategory(letter)
                    is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned);
            if (plain.Length + letter.Utf16SequenceLength > length)
            {
                break;
            }

            plain.Append(isKept ? letter.ToString() : plain is [.., not ' '] ? " " : "");
        }

        return plain.ToString();
    }

    [GeneratedRegex(@"^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", RegexOptions.IgnoreCase)]
    private static partial Regex WindowsDevice();
}
