using System.Text.RegularExpressions;
using Trove.Core.Fields;
using Trove.Core.Text;

namespace Trove.Web.Components.Schemas.Settings;

/// <summary>What the editor calls each setting of a field.</summary>
internal static partial class SettingLabels
{
    public static string Of(string key) => key switch
    {
        "min" => "Minimum",
        "max" => "Maximum",
        "required" => "Required",
        "unique" => "No two items the same",
        "filterable" => "Offer as a filter",
        "allow_custom" => "Allow other values",
        "placeholder" => "Hint in the empty box",
        "default" => "Default for new items",
        "rating_min" => "Lowest score",
        "rating_max" => "Highest score",
        "rating_style" => "Shown as",
        "unit_category" => "Measures",
        "default_unit" => "Usual unit",
        "link_group_id" => "Links to items in",
        "link_schema_id" => "Of the schema",
        "result_type" => "Result",
        "unit_from" => "In the unit of",
        _ => Labels.Of(key),
    };

    /// <summary>Core's sentences name settings and types as JSON does. This puts in the words that are on the screen.</summary>
    public static string Reword(string problem) => Mention().Replace(problem, found =>
        found.Groups["key"].Success ? $"“{Of(found.Groups["key"].Value)}”"
        : FieldType.Find(found.Groups["type"].Value) is { } type ? $"result “{type.Label}”"
        : found.Value);

    // What the user typed stands in quotes, and is passed over.
    [GeneratedRegex(@"\B'[^']*'|^The setting (?<key>\w+)|\b(?<key>unit_from)\b|result type (?<type>\w+)")]
    private static partial Regex Mention();
}
