using System.Globalization;
using System.Text;

namespace Trove.Core.Text;

/// <summary>Takes letter case and accents out of text, so that <c>Łódź</c> and <c>lodz</c> are the same.</summary>
public static class Folding
{
    // Filled as characters are met. Two threads may work out one entry, and arrive at the same.
    private static readonly string?[] Known = new string?[char.MaxValue + 1];

    /// <summary>The result is for comparing, not for showing. Folding it again changes nothing.</summary>
    public static string Fold(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text.ToLowerInvariant();
        }

        var folded = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            folded.Append(Fold(rune));
        }

        return folded.ToString();
    }

    internal static string Fold(Rune rune) => rune.IsBmp ? Known[rune.Value] ??= WorkOut(rune) : WorkOut(rune);

    private static string WorkOut(Rune rune)
    {
        // Unicode would spell ™ as two letters of the word before it, and refuses to decompose what is no character.
        if (rune.Value is '™' or '℠' || Rune.GetUnicodeCategory(rune) == UnicodeCategory.OtherNotAssigned)
        {
            return rune.ToString();
        }

        var folded = new StringBuilder();
        foreach (var part in (rune.Value == '´' ? "'" : rune.ToString()).Normalize(NormalizationForm.FormKD).EnumerateRunes())
        {
            var lower = Rune.ToLowerInvariant(part);
            folded.Append(Plain(lower.Value) ?? (IsAccent(lower) ? "" : lower.ToString()));
        }

        return folded.ToString();
    }

    /// <summary>The letters whose accent is part of their shape, and the punctuation that keyboards replace as one types.</summary>
    private static string? Plain(int lower) => lower switch
    {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'ł' => "l",
        'đ' or 'ð' => "d",
        'ħ' => "h",
        'ı' => "i",
        'ŧ' => "t",
        'ς' => "σ",
        '‘' or '’' or 'ʼ' or 'ʻ' => "'",
        '“' or '”' => "\"",
        '‐' or '‒' or '–' or '—' or '−' => "-",
        0x200B => " ",
        _ => null,
    };

    /// <summary>Marks that writers leave out at will. The vowel signs of India and the voicing marks of Japan are not among them.</summary>
    private static bool IsAccent(Rune rune) => Rune.GetUnicodeCategory(rune) switch
    {
        UnicodeCategory.Format => true,
        UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark =>
            rune.Value is < 0x0700 or (>= 0x1AB0 and <= 0x1AFF) or (>= 0x1DC0 and <= 0x20FF) or (>= 0xFE00 and <= 0xFE2F) or >= 0xE0100,
        _ => rune.Value == 0x0640,
    };
}
