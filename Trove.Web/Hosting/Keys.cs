using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Trove.Cli;

namespace Trove.Web.Hosting;

/// <summary>The keys that seal cookies and form tokens.</summary>
internal static class Keys
{
    public static void AddKeys(this IServiceCollection services, ServeOptions options)
    {
        var protection = services.AddDataProtection().SetApplicationName("Trove");
        var folder = Path.Combine(options.DataFolder, "keys");
        if (options.ReadOnly)
        {
            // Keys expire, and a copied folder's could not be replaced. Sign-ins then last until Trove stops.
            protection.AddKeyManagementOptions(keys => keys.XmlRepository = new InMemory());
            return;
        }

        Directory.CreateDirectory(options.DataFolder);
        protection.PersistKeysToFileSystem(OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute));
    }

    private sealed class InMemory : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> keys = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. keys];

        public void StoreElement(XElement element, string friendlyName) => keys.Enqueue(element);
    }
}
