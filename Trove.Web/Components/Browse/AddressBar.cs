using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;

namespace Trove.Web.Components.Browse;

/// <summary>
/// Keeps a page and its address in step. The page moves first and the address follows a round trip later,
/// so the echo of an earlier move must not undo a later one.
/// </summary>
internal sealed class AddressBar : IDisposable
{
    private readonly NavigationManager navigation;
    private readonly Action<Uri> moved;
    private readonly string path;
    private readonly List<Uri> awaited = [];
    private bool isTyping;

    /// <param name="navigation">The browser.</param>
    /// <param name="moved">Told when a link, Back or Forward changes the address within this page.</param>
    public AddressBar(NavigationManager navigation, Action<Uri> moved)
    {
        (this.navigation, this.moved) = (navigation, moved);
        path = Current.AbsolutePath.TrimEnd('/');
        navigation.LocationChanged += OnLocationChanged;
    }

    public Uri Current => new(navigation.Uri);

    /// <summary>A run of <paramref name="typed"/> changes makes one step for Back.</summary>
    public void Show(string url, bool typed = false, bool replace = false)
    {
        awaited.Add(navigation.ToAbsoluteUri(url));
        navigation.NavigateTo(url, replace: replace || (typed && isTyping));
        isTyping = typed;
    }

    public void Dispose() => navigation.LocationChanged -= OnLocationChanged;

    private void OnLocationChanged(object? sender, LocationChangedEventArgs change)
    {
        var address = new Uri(change.Location);
        if (awaited.IndexOf(address) is >= 0 and var echo)
        {
            awaited.RemoveRange(0, echo + 1);
        }
        else if (address.AbsolutePath.TrimEnd('/') == path)
        {
            isTyping = false;
            moved(address);
        }
    }
}
