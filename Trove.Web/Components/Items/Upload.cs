namespace Trove.Web.Components.Items;

/// <summary>A file that the browser holds, as js/forms/pictures.js reports it.</summary>
/// <param name="Id">Negative, and so never a stored picture's.</param>
/// <param name="Name">The file's name.</param>
/// <param name="Url">Where the browser shows it from.</param>
/// <param name="StoredAs">The picture's id, once the server has it.</param>
/// <param name="Error">Why it was not stored.</param>
/// <param name="IsRefused">Whether the fault is the file's, so that sending it again is no use.</param>
public sealed record Upload(long Id, string Name, string Url, long? StoredAs, string? Error, bool IsRefused)
{
    internal bool IsWaiting => StoredAs is null && Error is null;
}
