"""The words of column headers and keys, by kind: lower case, singular and without accents."""

WORDS = {
    "size": """size weight length width height depth volume mass duration len wt wgt lng vol weigh weighing
        grosse groesse gewicht lange laenge breite hohe hoehe tiefe volumen masse dauer
        taille poids longueur largeur hauteur duree tamano talla peso longitud largo ancho anchura alto altura
        medida duracion tamanho comprimento largura lunghezza larghezza altezza dimensione misura grandezza
        grootte lengte breedte hoogte maat storlek vikt langd bredd storrelse vekt vaegt lengde laengde
        koko paino pituus leveys rozmiar waga dlugosc szerokosc masa velikost vaha delka hmotnost sirka
        meret suly hossz boyut agirlik uzunluk genislik marime greutate lungime ukuran berat panjang
        размер вес длина ширина масса объем розмір вага довжина μεγεθος βαρος μηκος
        重量 长度 長度 尺寸 大小 体积 宽度 重さ 長さ サイズ 幅 크기 무게 길이""",
    "vague size": "value load time minute hour space memory dimension wert valor valeur valore zeit",
    "section": "thickness diameter area dicke starke durchmesser epaisseur diametre espesor diametro",
    "capacity": """capacity capacities cap capa kapazitat kapazitaet fassungsvermogen capacite capacidad
        capacidade capacita capaciteit kapacitet kapasitet kapasiteetti pojemnosc kapacita kapacitas kapasite
        capacitate kapasitas payload вместимость емкость місткість χωρητικοτητα 容量 용량""",
    "bin": """bin stock inventory raw master parent jumbo knapsack lager roh behalter behaelter ausgang vorrat bac
        contenedor contenitore recipiente""",
    "container": """container roll bar box truck vehicle board pipe rod beam sheet plank tube pallet bag disk
        material coil reel standard stange stab rolle kiste barre rouleau boite conteneur camion barra rollo
        bobina caja caixa""",
    "most": "max maximum maximal maximale maxima maximo limit limite",
    "item": """item piece part object order cut product job task package parcel article element file final child
        artikel teil stuck stueck objekt zuschnitt auftrag gegenstand gegenstande paket produkt bauteil objet
        produit commande colis pieza articulo objeto producto pedido elemento peca produto iten pezzo pezzi
        oggetto oggetti articolo onderdeel stuk деталь предмет товар 物品""",
    "quantity": """quantity quantities qty qnty qnt quant count demand amount copies copy pcs unit frequency
        freq multiplicity multiplicities mult nos repeat occurrence times many
        anzahl anz menge stuckzahl stueckzahl stk bedarf nachfrage quantite qte demande cantidad cant demanda
        unidad quantidade qtd qtde quantita qta domanda aantal hoeveelheid antal antall maara lukumaara kpl
        ilosc liczba sztuk pocet mnozstvi darab mennyiseg adet miktar cantitate jumlah
        количество кол кількість ποσοτητα 数量 個数 个数 수량""",
    "wanted": "required need needed wanted ordered requested demanded",
    "number": "number num nb nbr nombre numero zahl",
    "name": """name label description desc title designation bezeichnung beschreibung nom libelle nome
        etiqueta descripcion descricao descrizione naam omschrijving namn navn nimi nazwa nazev nev isim nume
        nama название наименование имя назва ονομα 名称 名前 品名 이름""",
    "id": "id no nr nummer index idx code sku ref reference key row line pos position mark tag serial lfd unnamed",
    "instance": """instance problem dataset testcase case test scenario set exercise example instanz aufgabe
        probleme instancia problema istanza instantie""",
    "total": """total subtotal sum overall average mean summe gesamt insgesamt zwischensumme gesamtergebnis somme
        totale totaux suma soma somma totaal summa razem celkem yhteensa toplam итого всего сумма 合计 合計 总计""",
    "best": "best optimal optimum opt solution bound known bks ub result losung",
    "unmodelled": """kerf saw blade trim conflict incompatible incompatibility incompatibilities precedence nesting
        schnittbreite schnittfuge sageblatt saegeblatt sageschnitt verschnitt scie sierra zaagsnede""",
    "aside": """price cost profit priority date due year week day month color colour note comment remark
        category type group customer supplier status seed version algorithm waste rank grade zone location
        preis kosten prioritat datum woche farbe kunde bemerkung prix cout precio costo prezzo preco""",
    "filler": """of the a an and each per off in is are for to with all list data i j cutting packing grand how
        net gross available param int float de du des la le les d l del di da do der die das pro van во""",
}

# One letter means something only where nothing better is on offer.
LETTERS = {"size": "wlsa", "capacity": "cv", "quantity": "dqb", "count": "nm", "label": "i"}
