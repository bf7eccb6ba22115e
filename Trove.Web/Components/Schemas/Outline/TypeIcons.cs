using Trove.Core.Fields;
using Icons = MudBlazor.Icons.Material.Outlined;

namespace Trove.Web.Components.Schemas.Outline;

/// <summary>Decoration only: a type that is not listed gets a plain icon.</summary>
internal static class TypeIcons
{
    private static readonly Dictionary<string, string> ByName = new()
    {
        ["string"] = Icons.TextFields,
        ["textarea"] = Icons.Notes,
        ["int"] = Icons.Numbers,
        ["float"] = Icons.Calculate,
        ["unit"] = Icons.Straighten,
        ["boolean"] = Icons.CheckBox,
        ["dropdown"] = Icons.RadioButtonChecked,
        ["multiselect"] = Icons.LibraryAddCheck,
        ["hierarchy"] = Icons.AccountTree,
        ["date"] = Icons.Event,
        ["datetime"] = Icons.Schedule,
        ["rating"] = Icons.StarOutline,
        ["range"] = Icons.SettingsEthernet,
        ["url"] = Icons.Public,
        ["link"] = Icons.Link,
        ["image"] = Icons.Image,
        ["checklist"] = Icons.Checklist,
        ["kvp"] = Icons.ListAlt,
        ["computed"] = Icons.Functions,
    };

    public static string Of(FieldType type) => ByName.GetValueOrDefault(type.Name, Icons.Label);
}
