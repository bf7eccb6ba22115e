namespace Trove.Core.Text;

/// <summary>Reads yes and no as people and spreadsheets write them.</summary>
internal static class BooleanReader
{
    private const string Yes = "true yes y 1 on x checked ✓ ✔ ☑ ✅ wahr ja vrai oui verdadero sí si vero verdadeiro sim waar";
    private const string No = "false no n 0 off unchecked ✗ ✘ ☐ ❌ falsch nein faux non falso não nao onwaar nee";

    private static readonly Dictionary<string, bool>.AlternateLookup<ReadOnlySpan<char>> Words = Yes.Split(' ').Concat(No.Split(' '))
        .ToDictionary(word => word, word => Yes.Split(' ').Contains(word), StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public static Parsed<bool> Read(string text) =>
        TryRead(text, out var value) ? value : new Problem($"{Problem.Quote(text.Trim())} is neither yes nor no.");

    // A phone's keyboard puts U+FE0F after a check mark to have it drawn as an emoji.
    public static bool TryRead(ReadOnlySpan<char> text, out bool value) => Words.TryGetValue(text.Trim().TrimEnd('\uFE0F'), out value);
}
