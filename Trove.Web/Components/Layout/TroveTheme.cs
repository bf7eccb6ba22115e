using MudBlazor;

namespace Trove.Web.Components.Layout;

/// <summary>MudBlazor's type and shapes. Its colours come from css/theme.css, which holds both palettes.</summary>
internal static class TroveTheme
{
    public static MudTheme Mud { get; } = new()
    {
        LayoutProperties = new() { DefaultBorderRadius = "10px" },
        Typography = new()
        {
            Default = new DefaultTypography { FontFamily = ["system-ui", "sans-serif"], FontSize = "1rem", LetterSpacing = "normal" },
            Button = new ButtonTypography { TextTransform = "none", FontWeight = "600", LetterSpacing = "normal" },
        },
    };
}
