using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Web.Components.Fields;

/// <summary>What editors offer while someone types.</summary>
internal static class Suggestions
{
    private const int MostOptions = 250;

    /// <summary>The options that contain the text, those that start with it first. Text that is an option already shows them all.</summary>
    public static IEnumerable<Choice> Options(Field field, string text)
    {
        var sought = field.Options.Contains(text) ? "" : Folding.Fold(text.Trim());
        return field.Options
            .Select(option => (Text: option, At: Folding.Fold(option).IndexOf(sought, StringComparison.Ordinal)))
            .Where(option => option.At >= 0)
            .OrderBy(option => option.At > 0)
            .Take(MostOptions)
            .Select(option => new Choice(option.Text));
    }
}
