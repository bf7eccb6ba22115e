namespace Trove.Web.Components.Shared;

/// <summary>How serious an <see cref="Alert"/> is.</summary>
public enum Tone
{
    Info,
    Warning,
    Error,
}
